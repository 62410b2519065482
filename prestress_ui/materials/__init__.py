"""The material laws, drawn and compared."""
