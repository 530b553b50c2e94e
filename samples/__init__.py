"""Sample models, and the kit that writes them as different programs would."""
