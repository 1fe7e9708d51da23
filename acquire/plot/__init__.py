"""Pictures of a document, drawn once for the review page and for `bspm plot`."""
