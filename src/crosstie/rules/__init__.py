"""Rules pair a measurement with a requirement. Every module below here is imported, so a rule needs no listing."""

from crosstie.rules.registry import Clause, Rule, all_rules, chosen_rules, find_rule
from crosstie.rules.runner import run_rules

__all__ = ["Clause", "Rule", "all_rules", "chosen_rules", "find_rule", "run_rules"]
