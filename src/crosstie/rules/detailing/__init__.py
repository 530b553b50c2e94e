"""Materials, development, splices, slabs, deep beams and precast connections."""
