"""What a revision does: the work saved, and the risk before and after."""
