"""fastmra is a Java library. This package holds its jars, and starts its command line and its Jupyter kernel."""
