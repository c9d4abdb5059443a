      SUBROUTINE ACCEPT(N, A, Q, LO, UP, TOLS, X, Y, S, RESID, IWORK,
     $                  INFO)
      INTEGER N, IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOLS(4), X(*), Y(*),
     $                 S(*), RESID
C
C     ACCEPT puts a point of a dense problem to JUDGE.  Where X and Y
C     are both 0 at the solution, a row may hold nothing but noise, and
C     then no relative test passes.  So if X fails, it is tried once
C     more without its smallest elements.
C
C     On entry
C        N, A, Q, LO, UP  as for DSOLVE.
C        TOLS   from SETTOL.
C        X      a point within the bounds.
C        IWORK  workspace of length 2*N.
C
C     On return
C        X      the point, perhaps without its noise.
C        Y, S, RESID  as for DCHECK.
C        INFO   0 if X is accepted, else 1.
C
C     An element below NOISE times the largest may be the error in a 0.
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER CUT, I, TRY, WHOLE(1)
      DOUBLE PRECISION FOUND(2), XMAX
      EXTERNAL EVAL, JUDGE
C
      WHOLE(1) = -1
      DO 30 TRY = 1, 2
         CALL EVAL(N, WHOLE, WHOLE, A, Q, X, Y, S, IWORK)
         CALL JUDGE(N, WHOLE, WHOLE, A, Q, LO, UP, X, Y, S, TOLS,
     $              TOLS(2), 0, FOUND, IWORK, INFO)
         RESID = FOUND(1)
         IF (INFO .EQ. 0) RETURN
         INFO = 1
         IF (TRY .EQ. 2) RETURN
         XMAX = 0.0D0
         DO 10 I = 1, N
            XMAX = MAX(XMAX, ABS(X(I)))
   10    CONTINUE
         CUT = 0
         DO 20 I = 1, N
            IF (X(I) .NE. 0.0D0 .AND. ABS(X(I)) .LE. NOISE*XMAX .AND.
     $          LO(I) .LE. 0.0D0 .AND. UP(I) .GE. 0.0D0) THEN
               X(I) = 0.0D0
               CUT = CUT + 1
            END IF
   20    CONTINUE
         IF (CUT .EQ. 0) RETURN
   30 CONTINUE
      RETURN
      END
