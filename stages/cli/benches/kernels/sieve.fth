\ Memory, a byte at a time: count the primes below 200,000.

200000 CONSTANT SIZE
CREATE FLAGS  SIZE ALLOT

: STRIKE  ( p -- )  SIZE OVER DUP * DO  0 FLAGS I + C!  DUP +LOOP DROP ;
: ROUND   ( -- n )
    FLAGS SIZE 1 FILL
    0 SIZE 2 DO
        FLAGS I + C@ IF  1+  I I * SIZE < IF I STRIKE THEN  THEN
    LOOP ;
