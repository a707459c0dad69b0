"""Networks, the training loop and ONNX export. Features come from TypeScript."""
