"""The paper's algorithms exactly as printed, wrong or not. They serve the claims; `solve` never uses them."""
