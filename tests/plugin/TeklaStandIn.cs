// The few Tekla Open API members that the macro calls, with their documented signatures, and a driver.
using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;

namespace Tekla.Technology.Akit { public interface IScript { } }

namespace Tekla.Structures { public class Identifier { public string Text; } }

namespace Tekla.Structures.Geometry3d
{
    public class Point
    {
        public double X, Y, Z;
        public Point(double x, double y, double z) { X = x; Y = y; Z = z; }
    }
    public class AABB
    {
        public Point MinPoint, MaxPoint;
        public AABB(Point min, Point max) { MinPoint = min; MaxPoint = max; }
    }
    public class Matrix { public Point Transform(Point point) { return point; } }
}

namespace Tekla.Structures.Model
{
    public class ModelObject { public Identifier Identifier; }
    public class ModelInfo { public string ModelPath = Driver.Project; }
    public class TransformationPlane { public Geometry3d.Matrix TransformationMatrixToLocal = new Geometry3d.Matrix(); }
    public class WorkPlaneHandler { public TransformationPlane GetCurrentTransformationPlane() { return new TransformationPlane(); } }
    public class Model
    {
        public bool GetConnectionStatus() { return true; }
        public ModelInfo GetInfo() { return new ModelInfo(); }
        public WorkPlaneHandler GetWorkPlaneHandler() { return new WorkPlaneHandler(); }
        public Identifier GetIdentifierByGUID(string guid) { return new Identifier { Text = guid }; }
        public ModelObject SelectModelObject(Identifier identifier) { return new ModelObject { Identifier = identifier }; }
    }
}

namespace Tekla.Structures.Model.UI
{
    public class ModelObjectSelector
    {
        public bool Select(ArrayList objects)
        {
            foreach (ModelObject each in objects) Console.WriteLine("selected " + each.Identifier.Text);
            return true;
        }
    }
    public static class ViewHandler
    {
        public static bool ZoomToBoundingBox(Geometry3d.AABB box)
        {
            Console.WriteLine("zoomed " + Math.Round((box.MinPoint.X + box.MaxPoint.X) / 2));
            return true;
        }
    }
}

namespace Tekla.Structures.Model.Operations
{
    public static class Operation
    {
        public enum IFCExportViewTypeEnum { REFERENCE_VIEW, DESIGN_TRANSFER_VIEW }
        public enum ExportBasePoint { GLOBAL }
        public struct IFCExportFlags { public bool IsRebarsEnabled, IsBoltsEnabled, IsAssembliesEnabled, IsPoursEnabled; }

        public static bool CreateIFC4ExportFromAll(string path, IFCExportViewTypeEnum view, IEnumerable<string> propertySets,
            ExportBasePoint location, string layers, string coloring, IFCExportFlags flags, string basePointGuid)
        {
            File.Copy(Directory.GetFiles(Driver.Project, "*.ifc")[0], path);
            return flags.IsRebarsEnabled && flags.IsBoltsEnabled && !flags.IsPoursEnabled;
        }
    }
}

public static class Driver
{
    public static string Project;

    // Arguments: the project's folder, the program, and "cancel" or "wait".
    public static void Main(string[] words)
    {
        Project = words[0];
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        System.Threading.Thread.CurrentThread.CurrentCulture = new System.Globalization.CultureInfo("de-DE");
        Console.WriteLine("tag " + Crosstie.Job.TeklaGuid("", "ID5535EC03-0000-0014-3134-323935393732"));
        try
        {
            var host = new Crosstie.Host();
            var job = host.Check(words[1], "zh-TW");
            Console.WriteLine("running " + job.IsRunning);
            if (words[2] == "cancel") job.Cancel();
            var finding = job.Findings().Find(each => each.Title.Contains("rc.cover"));
            Console.WriteLine(finding.Title);
            host.Show(finding);
        }
        catch (Crosstie.JobError error)
        {
            Console.WriteLine(error.Message);
        }
    }
}
