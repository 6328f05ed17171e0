"""One writer for each format. Writers lay results out; they compute nothing."""
