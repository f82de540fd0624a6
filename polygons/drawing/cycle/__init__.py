"""The figures of a sweep: plots, a strip of poses, paths and an animation."""
