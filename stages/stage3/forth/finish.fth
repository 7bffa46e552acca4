\ Take down the scaffolding. These words belong to this machine and not to the language,
\ so no later stage has to keep them.

HIDE HOLE    HIDE TARGET   HIDE COUNTED   HIDE #OPEN      HIDE WAY-OUT
HIDE OPENS   HIDE CLOSES   HIDE ALL-CLOSED
HIDE (DO)    HIDE (LOOP)   HIDE (+LOOP)   HIDE OPPOSITE?  HIDE CROSSES?  HIDE END-LOOP
HIDE >LIST   HIDE (DOES>)  HIDE CREATED?
HIDE HIDE

\ The user's words start at a round address, which makes a DUMP easier to read.
1000 HERE - ALLOT
