\ On the tiny machine, Step takes one instruction, and Over takes one word.

2 3 + .
