"""Studies of how a beam fails. They use mean strengths and research models, and change no verdict."""
