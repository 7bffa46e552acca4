\ From text to a number, in the current BASE.

: BETWEEN?  ( n low high -- flag )  2 PICK >=  -ROT >=  AND ;
: DIGIT     ( char -- n )           \ 36, too large for any base, if it is no digit
    DUP [CHAR] 0 [CHAR] 9 BETWEEN? IF  [CHAR] 0 - EXIT  THEN
    UPPER DUP [CHAR] A [CHAR] Z BETWEEN? IF  55 -  ELSE  DROP 36  THEN ;

: BEHEAD    ( addr u -- addr+1 u-1 char )  1- SWAP 1+ SWAP  OVER 1- C@ ;
: DIGITS?   ( addr u -- flag )
    DUP 0= IF  NIP EXIT  THEN
    BEGIN DUP WHILE  BEHEAD DIGIT BASE @ >= IF  2DROP FALSE EXIT  THEN  REPEAT  2DROP TRUE ;

\ Cells wrap silently. To see an overflow coming, work out the upper 32 bits by themselves.
4294967296 CONSTANT 2^32
: OVERFLOWS?  ( n digit -- flag )
    OVER 0< >R  SWAP 2^32 /MOD >R  BASE @ * +  2^32 /  R> BASE @ * +  2^32 >=  R> OR ;
: APPEND    ( n digit -- n2 )  2DUP OVERFLOWS? ?TOO-LARGE  SWAP BASE @ * + ;
: UNSIGNED  ( addr u -- n )
    0 >R  BEGIN DUP WHILE  BEHEAD DIGIT R> SWAP APPEND >R  REPEAT  2DROP R> ;

: NUMBER  ( addr u -- n )
    BASE @ 2 36 BETWEEN? 0= ?BASE
    2DUP  OVER C@ [CHAR] - =  OVER 0> AND  DUP >R IF  BEHEAD DROP  THEN
    2SWAP 2OVER DIGITS? 0= -ROT ?UNKNOWN
    UNSIGNED  R> IF  NEGATE  DUP 0> ?TOO-LARGE  THEN ;
