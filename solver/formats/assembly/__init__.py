"""Turn a reader's draft into a network, by the rules that all formats share."""
