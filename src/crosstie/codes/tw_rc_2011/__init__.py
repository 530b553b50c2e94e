"""混凝土結構設計規範, 2011. Where a clause equals the 2023 one, it is imported from there."""
