"""Text or a sheet in; named columns out, whatever they mean."""
