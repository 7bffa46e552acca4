\ The sieve of Eratosthenes: the primes below SIZE.

60 CONSTANT SIZE
CREATE FLAGS  SIZE CELLS ALLOT

: FLAG    ( n -- addr )  CELLS FLAGS + ;
: ASSUME  ( -- )         SIZE 0 DO  TRUE I FLAG !  LOOP ;
: STRIKE  ( prime -- )   \ smaller multiples have a smaller factor, so start at the square
    DUP DUP *  BEGIN DUP SIZE < WHILE  FALSE OVER FLAG !  OVER +  REPEAT 2DROP ;
: PRIMES  ( -- )
    ASSUME  SIZE 2 DO  I FLAG @ IF  I .  I STRIKE  THEN  LOOP CR ;

PRIMES
