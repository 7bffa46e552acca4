\ Snake. Run it with:  stage6 snake.fth -e PLAY

20 CONSTANT WIDTH
10 CONSTANT HEIGHT
WIDTH HEIGHT * CONSTANT SQUARES

\ The board is the text that the player sees. A square is known by its place in that text.
SQUARES BUFFER: BOARD
'#' CONSTANT WALL   'o' CONSTANT BODY   '@' CONSTANT HEAD   '*' CONSTANT FOOD

: SEEN    ( square -- char )  BOARD + C@ ;
: DRAW    ( char square -- )  BOARD + C! ;
: EDGE?   ( square -- flag )  WIDTH /MOD  1 HEIGHT 1- WITHIN  SWAP 1 WIDTH 1- WITHIN  AND 0= ;
: FENCE   ( -- )              SQUARES 0 DO  I EDGE? IF WALL ELSE BL THEN  I DRAW  LOOP ;
: .BOARD  ( -- )              SQUARES 0 DO  BOARD I + WIDTH TYPE CR  WIDTH +LOOP ;

\ The snake is a queue of squares, in a ring. It grows at the head and shrinks at the tail.
SQUARES CELLS BUFFER: RING
0 VALUE ADDED   0 VALUE REMOVED

: SEGMENT  ( n -- addr )    SQUARES MOD CELLS RING + ;
: FRONT    ( -- square )    ADDED 1- SEGMENT @ ;
: LENGTH   ( -- n )         ADDED REMOVED - ;
: ENTER    ( square -- )    HEAD OVER DRAW  ADDED SEGMENT !  ADDED 1+ TO ADDED ;
: GROW     ( square -- )    BODY FRONT DRAW  ENTER ;
: SHRINK   ( -- )           BL REMOVED SEGMENT @ DRAW  REMOVED 1+ TO REMOVED ;

\ Every way in which a game can end is a THROW.
1 CONSTANT CRASHED   2 CONSTANT GAVE-UP   3 CONSTANT WON

1 VALUE SEED
: RANDOM  ( n -- u )  SEED 6364136223846793005 * 1+ TO SEED  SEED 33 RSHIFT SWAP MOD ;
: FEED    ( -- )
    BOARD SQUARES BL SCAN NIP 0= IF WON THROW THEN
    BEGIN  SQUARES RANDOM  DUP SEEN BL <>  WHILE DROP REPEAT  FOOD SWAP DRAW ;

\ A heading is what a step adds to a square.
-1 CONSTANT LEFT   1 CONSTANT RIGHT   WIDTH NEGATE CONSTANT UP   WIDTH CONSTANT DOWN
RIGHT VALUE HEADING

: TURN  ( heading -- )  DUP HEADING + IF  TO HEADING  ELSE  DROP  THEN ;
: TICK  ( -- )
    FRONT HEADING + {: next :}
    next SEEN FOOD = IF  next GROW FEED EXIT  THEN
    SHRINK  next SEEN BL <> IF CRASHED THROW THEN  next GROW ;
: NEW-GAME  ( -- )
    FENCE  0 TO ADDED  0 TO REMOVED  RIGHT TO HEADING
    HEIGHT 2/ WIDTH * 3 +  DUP ENTER  1+ DUP GROW  1+ GROW  FEED ;

: STEER  ( key -- )
    CASE
        K-LEFT OF LEFT TURN ENDOF   K-RIGHT OF RIGHT TURN ENDOF
        K-UP   OF UP TURN ENDOF     K-DOWN  OF DOWN TURN ENDOF
        'q' OF GAVE-UP THROW ENDOF  -1 OF GAVE-UP THROW ENDOF
    ENDCASE ;
: SHOW  ( -- )  0 0 AT-XY .BOARD  ." arrows steer, q quits, score " LENGTH 3 - . CR ;
: RUN   ( -- )  SHOW EKEY STEER  BEGIN  TICK SHOW  150 MS  EKEY? IF EKEY STEER THEN  AGAIN ;

: PLAY  ( -- )
    UTIME DROP TO SEED  NEW-GAME PAGE
    ['] RUN CATCH CASE
        CRASHED OF ." Game over" ENDOF
        GAVE-UP OF ." Goodbye" ENDOF
        WON     OF ." There is nothing left to eat" ENDOF
        DUP THROW
    ENDCASE CR ;
