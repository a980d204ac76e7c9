"""Elements for a bond that is a surface: flat plates, rigid blocks, rings with harmonics, and the layer between them.

Each group is a `Kinematics`, which gives the strains at its points, and a `Law`, which gives their stresses.
"""
