from .dispatch import solve, block, fixpt, moduls
