"""The file that a student starts from."""

STARTER = '''"""Find a feasible flow in a strongly connected network."""


def feasible_flow(imports, arcs):
    """Return a list with the flow on each arc, in their order.

    imports  maps each vertex's name to an int or a Fraction:
             + for a supply, - for a demand. They sum to 0.
    arcs     is a list of (tail, head). There may be parallel
             arcs and loops.

    Every vertex can reach every other, and every capacity is B,
    the total supply. A flow is feasible if each arc carries
    from 0 to B, and at each vertex, import + flow in = flow out.
    Any feasible flow is right.
    """
    flow = [0] * len(arcs)
    # Your code goes here.
    return flow


if __name__ == "__main__":
    imports = {"P": -1, "Q": 3, "R": -2}
    arcs = [("P", "Q"), ("Q", "R"), ("R", "P")]
    print(feasible_flow(imports, arcs))  # it must be [0, 3, 1]
'''
