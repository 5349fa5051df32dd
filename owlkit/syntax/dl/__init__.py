"""The notation of description logic, as courses write it."""
