CODE
CODE IMMEDIATE 0  l@@ k@<<+ l@!  ab$Naa?
CODE \ 0  ab$\aa?
IMMEDIATE

\ The kernel gives the first name that it reads to its one defining word, so that name is
\ the first line of this file. Comments became possible on the fourth.
\
\ CODE NAME n BYTECODE makes a word whose parameter field is that bytecode. It starts with
\ n cells popped into x and y, and ends by going to N, or to P or D to push one cell or two.

CODE (        0  ab$(aa?
IMMEDIATE
CODE BYE      0  ab$0aa?

CODE +        2  x@y@+ ab$Paa?
CODE *        2  ab$*aa?
CODE /MOD     2  ab$/aa?
CODE NAND     2  ab$&aa?
CODE =        2  x@y@ $Z$Y$Z?
CODE <        2  x@y@ $Y$Z$Z?

CODE DROP     1  ab$Naa?
CODE PICK     1  $Pj! ab$Maa?
CODE ROLL     1  $@j! ab$Maa?
CODE DEPTH    0  s@p@-> ab$Paa?
CODE CLEAR    0  p@s! ab$Naa?

CODE @        1  x@@ ab$Paa?
CODE C@       1  x@@<<<<<<<<>>>>>>>> ab$Paa?
CODE !        2  ab$!aa?
CODE ,        1  $Nj! ab$Kaa?

CODE EMIT     1  x@. ab$Naa?
CODE READ     0  ,c! c@ ab$Paa?

CODE EXECUTE  1  x@w! abw@@aa?
CODE EXIT     0  ab$Xaa?
CODE BRANCH   0  i@@ ab$Jaa?
CODE 0BRANCH  1  i@@z! i@t@+i! x@aa- $N$B$N?
CODE >R       1  i@z! x@i! $Nj! ab$Gaa?
CODE R>       0  $Pj! ab$Eaa?
CODE RPICK    1  r@t@-x@<-@ ab$Paa?

CODE NAME     0  $Nj! ab$Aaa?
CODE '        0  $'j! ab$Aaa?
CODE LOOK-UP  2  x@v@! y@v@t@+! ab$`aa?
CODE HEADER   1  $Nj! ab$Haa?
CODE REVEAL   0  $Nj! ab$Raa?
CODE LITERAL  1  $Nj! ab$Qaa?
IMMEDIATE
CODE :        0  $Cx! o@m! $Nj! ab$Haa?
CODE ;        0  k@<<<<<<<<<t@<+t@+ h@! h@t@+h! aa-m! $Nj! ab$Raa?
IMMEDIATE

\ Registers and routines of the kernel, for Forth to use.
CODE DP       0  h ab$Paa?
CODE LATEST   0  l ab$Paa?
CODE OPEN     0  n ab$Paa?
CODE STATE    0  m ab$Paa?
CODE LAST     0  c@ ab$Paa?
CODE FIRST    0  d@ ab$Paa?
CODE LIMIT    0  v@k@- ab$Paa?
CODE ^COLON   0  $C ab$Paa?
CODE ^VALUE   0  $O ab$Paa?
CODE ^CREATED 0  $V ab$Paa?

CODE FAIL      2  ab$_aa?
CODE ?NESTED   1  x@aa- $5$N$5?
CODE ?UNCLOSED 1  x@aa- $"$N$"?
CODE ?BUILT-IN 1  x@aa- $^$N$^?
CODE ?FULL     1  x@aa- $=$N$=?
