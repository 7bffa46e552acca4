\ Integer loops: a checksum, stirred in two nested loops.

: STIR   ( sum a b -- sum2 )  * XOR  DUP 1 AND IF  3 * 1+  ELSE  2/  THEN  16777215 AND ;
: ROUND  ( -- n )             0  600 0 DO  600 0 DO  I J STIR  LOOP LOOP ;
