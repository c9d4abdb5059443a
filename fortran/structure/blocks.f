      SUBROUTINE BLOCKS(N, PTR, COL, VAL, Q, LO, UP, WARM, TOLS, PLAN,
     $                  UNTIL, MOST, STATE, X, WORK, IWORK)
      INTEGER N, PTR(*), COL(*), WARM, PLAN(0:*), UNTIL, MOST, STATE(4),
     $        IWORK(*)
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), TOLS(4), X(*),
     $                 WORK(*)
C
C     BLOCKS solves irreducible blocks in turn, each with the variables
C     of earlier ones as data.  One of order 1 takes a division, and the
C     others DTRY.  It stops at a block that is too large or that fails.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        Q, LO, UP, WARM, TOLS  as for DTRY.
C        PLAN   from STRONG.
C        UNTIL  stop when this many blocks are done.
C        MOST   the largest order to take.
C        STATE  the blocks done; the steps left; and the order of the
C               largest block done, with the STAGE that solved it.  A
C               nearly singular block counts as of order N.
C        X      a point within the bounds.
C        WORK   workspace of length 2*MOST*MOST + 31*MOST + 120.
C        IWORK  workspace of length 4*MOST + 1.
C
C     On return
C        STATE, X  updated.  After a failure X has the block's last try.
C
      INTEGER DONE, LEFT, LARGE, BY
      PARAMETER (DONE = 1, LEFT = 2, LARGE = 3, BY = 4)
      INTEGER BASE, FIRST, I, ITER, J, JA, JL, JQ, JU, JX, JY, K, LAST,
     $        M, P, R, STAGE
      LOGICAL FULL
      DOUBLE PRECISION RESID, T
      EXTERNAL DTRY, SPAN
C
      FULL = PTR(1) .LT. 0
   10 IF (STATE(DONE) .GE. UNTIL .OR. STATE(LEFT) .LE. 0) RETURN
      BASE = PLAN(2*N+STATE(DONE))
      M = PLAN(2*N+STATE(DONE)+1) - BASE
      IF (M .GT. MOST) RETURN
      JA = M*M + 26*M + 121
      JQ = JA + M*M
      JL = JQ + M
      JU = JL + M
      JX = JU + M
      JY = JX + M
      DO 20 K = JA, JQ - 1
         WORK(K) = 0.0D0
   20 CONTINUE
      DO 40 R = 0, M - 1
         I = PLAN(BASE+R) + 1
         CALL SPAN(N, PTR, I, FIRST, LAST)
         T = Q(I)
         DO 30 K = FIRST + 1, LAST
            IF (VAL(K) .EQ. 0.0D0) GO TO 30
            J = K - FIRST
            IF (.NOT. FULL) J = COL(K) + 1
            P = PLAN(N+J-1) - BASE
            IF (P .LT. 0) THEN
               T = T + VAL(K)*X(J)
            ELSE
               WORK(JA+R*M+P) = VAL(K)
            END IF
   30    CONTINUE
         WORK(JQ+R) = T
         WORK(JL+R) = LO(I)
         WORK(JU+R) = UP(I)
         WORK(JX+R) = X(I)
   40 CONTINUE
      IF (M .EQ. 1 .AND. WORK(JA) .GT. 0.0D0) THEN
         T = 0.0D0
         IF (WORK(JQ) .NE. 0.0D0) T = -WORK(JQ)/WORK(JA)
         WORK(JX) = MIN(WORK(JU), MAX(WORK(JL), T))
         STAGE = 2
         ITER = 1
      ELSE
         CALL DTRY(M, WORK(JA), WORK(JQ), WORK(JL), WORK(JU), WARM,
     $             TOLS, STATE(LEFT), WORK(JX), WORK(JY), RESID, ITER,
     $             WORK, IWORK, STAGE)
      END IF
      STATE(LEFT) = STATE(LEFT) - ITER
      DO 50 R = 0, M - 1
         X(PLAN(BASE+R)+1) = WORK(JX+R)
   50 CONTINUE
      IF (STAGE .EQ. 0) RETURN
      IF (STAGE .GT. 2) M = N
      IF (M .GT. STATE(LARGE)) THEN
         STATE(LARGE) = M
         STATE(BY) = STAGE
      END IF
      STATE(DONE) = STATE(DONE) + 1
      GO TO 10
      END
