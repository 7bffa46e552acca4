\ Change anything, and press Run. Or press Step, and watch IF leave a hole for THEN to fill.

: DISTANCE  ( a b -- n )  - DUP 0< IF NEGATE THEN ;

3 10 DISTANCE .
