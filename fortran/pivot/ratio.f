      SUBROUTINE RATIO(N, T, LDT, PLACE, C, SENSE, GOAL, NOISE, ROW, V,
     $                 TIES)
      INTEGER N, LDT, PLACE(-N:N), C, GOAL, ROW, TIES(*)
      DOUBLE PRECISION T(LDT,0:*), SENSE, NOISE, V(*)
C
C     RATIO finds the row that blocks an entering variable.  Ties are
C     broken lexicographically, as if Q(K) were raised by the K-th power
C     of a tiny number, so no basis is met twice.
C
C     On entry
C        N, T, LDT, PLACE  the tableau; see TABLO.
C        C      the column that enters.
C        SENSE  -1 for the first row to fall to 0, or 1 for the last
C               row to rise to 0.
C        GOAL   the label, of either sign, that wins any tie.
C        NOISE  the relative error that the tableau may hold.
C        V, TIES  workspace of length LDT and N.
C
C     On return
C        ROW    that row, or 0 if none blocks.
C
C     A pivot, or a difference that breaks a tie, must be CLEAR times
C     the noise.
      DOUBLE PRECISION CLEAR, HUGE
      PARAMETER (CLEAR = 1.0D2, HUGE = 1.0D300)
      INTEGER I, J, K, KEPT, M, NTIES
      DOUBLE PRECISION CUT, LEAST, SIZE, SLACK
C
      M = 4*(LDT/4)
      CUT = 0.0D0
      SLACK = 0.0D0
      DO 10 I = 1, M
         CUT = MAX(CUT, ABS(T(I,C)))
         SLACK = MAX(SLACK, ABS(T(I,0)))
   10 CONTINUE
      CUT = CLEAR*NOISE*CUT
      SLACK = NOISE*SLACK
C     The longest step that leaves no row below -SLACK.
      LEAST = HUGE
      DO 20 I = 1, M
         SIZE = SENSE*T(I,C)
         V(I) = (T(I,0) + SLACK)/SIZE
         IF (.NOT. (SIZE .GT. CUT)) V(I) = HUGE
         LEAST = MIN(LEAST, V(I))
   20 CONTINUE
      ROW = 0
      IF (.NOT. (LEAST .LT. HUGE)) RETURN
      NTIES = 0
      DO 30 I = 1, N
         IF (T(I,0) - SLACK .LE. LEAST*SENSE*T(I,C) .AND.
     $       V(I) .LT. HUGE .OR. V(I) .EQ. LEAST) THEN
            NTIES = NTIES + 1
            TIES(NTIES) = I
         END IF
   30 CONTINUE
      DO 40 J = 1, NTIES
         ROW = TIES(J)
         IF (PLACE(GOAL) .EQ. -ROW .OR. PLACE(-GOAL) .EQ. -ROW)
     $      RETURN
   40 CONTINUE
      DO 70 K = 1, N
         IF (NTIES .LE. 1) RETURN
         LEAST = HUGE
         SIZE = 0.0D0
         DO 50 J = 1, NTIES
            I = TIES(J)
            V(J) = 0.0D0
            IF (PLACE(-K) .EQ. -I) V(J) = 1.0D0
            IF (PLACE(-K) .GT. 0) V(J) = -T(I,PLACE(-K))
            V(J) = V(J)/ABS(T(I,C))
            LEAST = MIN(LEAST, V(J))
            SIZE = MAX(SIZE, ABS(V(J)))
   50    CONTINUE
         KEPT = 0
         DO 60 J = 1, NTIES
            IF (V(J) .LE. LEAST + CLEAR*NOISE*(SIZE + NOISE/CUT)) THEN
               KEPT = KEPT + 1
               TIES(KEPT) = TIES(J)
               ROW = TIES(J)
            END IF
   60    CONTINUE
         NTIES = KEPT
   70 CONTINUE
      RETURN
      END
