# -*- coding: utf-8 -*-
import crosstie_buttons
from crosstie_host import Revit

crosstie_buttons.settings(Revit())
