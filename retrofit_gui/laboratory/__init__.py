"""Laboratory work: specimens checked as any other member, and cyclic records. It decides no verdict."""
