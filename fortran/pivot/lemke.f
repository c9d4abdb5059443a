      SUBROUTINE LEMKE(N, T, LDT, PLACE, BASIC, GOAL, NOISE, MAXIT,
     $                 ENTER, ITER, X, WORK, IWORK, INFO)
      INTEGER N, LDT, PLACE(-N:N), BASIC(*), GOAL, MAXIT, ENTER, ITER,
     $        IWORK(*), INFO
      DOUBLE PRECISION T(LDT,0:*), NOISE, X(*), WORK(*)
C
C     LEMKE follows a path of complementary pivots: the complement of
C     the variable that has left is the next to enter.  After INFO = 2
C     it may be called again with a larger MAXIT.
C
C     On entry
C        N, T, LDT, PLACE, BASIC  the tableau; see TABLO.
C        GOAL   0 for Lemke's method, in which one pivot on Z0 makes
C               every row feasible.  For a bimatrix game, the label K
C               to drop: Lemke and Howson need one pivot a player.
C        NOISE  as for RATIO; 1.0D-13 suits most problems.
C        MAXIT  the most pivots to take.
C        ENTER  GOAL, to start.
C        ITER   0, to start.
C        WORK, IWORK  workspace of length LDT and N.
C
C     On return
C        T, PLACE, BASIC, ENTER, ITER  updated.
C        X      the last point.
C        INFO   0 the basis is complementary and feasible, 2 MAXIT was
C               reached, 3 the path ended on a ray.
C
      INTEGER I, LEAVE, ROW
      DOUBLE PRECISION SENSE
      EXTERNAL PIVOT, RATIO
C
      INFO = 0
      DO 10 I = 1, N
         IF (T(I,0) .LT. 0.0D0 .OR. ITER .GT. 0) INFO = 2
   10 CONTINUE
   20 IF (INFO .EQ. 2 .AND. ITER .LT. MAXIT) THEN
         SENSE = -1.0D0
         IF (ITER .LE. MIN(GOAL, 1)) SENSE = 1.0D0
         CALL RATIO(N, T, LDT, PLACE, PLACE(ENTER), SENSE, GOAL, NOISE,
     $              ROW, WORK, IWORK)
         IF (ROW .EQ. 0) THEN
            INFO = 3
         ELSE
            LEAVE = BASIC(ROW)
            CALL PIVOT(N, T, LDT, PLACE, BASIC, ROW, ENTER, WORK)
            ITER = ITER + 1
            ENTER = -LEAVE
            IF (ABS(LEAVE) .EQ. GOAL) INFO = 0
         END IF
         GO TO 20
      END IF
      DO 30 I = 1, N
         X(I) = 0.0D0
         IF (PLACE(I) .LT. 0) X(I) = MAX(0.0D0, T(-PLACE(I),0))
   30 CONTINUE
      RETURN
      END
