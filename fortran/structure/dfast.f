      SUBROUTINE DFAST(N, A, Q, LO, UP, WARM, TOLS, MAXIT, X, Y, RESID,
     $                 ITER, WORK, IWORK, STAGE)
      INTEGER N, WARM, MAXIT, ITER, IWORK(*), STAGE
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOLS(4), X(*), Y(*),
     $                 RESID, WORK(*)
C
C     DFAST is the fast path: DTRY, block by block if M is reducible.
C     Its arguments are the same, but WORK has length 2*N*N + 31*N +
C     120, and IWORK 8*N + 2.  Y and RESID are set only if STAGE is not
C     0.  It is 0 if a warm X is not finite.
C
      DOUBLE PRECISION HUGE
      PARAMETER (HUGE = 1.79D308)
      INTEGER I, INFO, NBLOCK, STATE(4), WHOLE(1)
      LOGICAL FULL
      EXTERNAL ACCEPT, BLOCKS, DTRY, STRONG
C
C     A full first row and column tie every variable to every other.
      FULL = .TRUE.
      STAGE = 0
      ITER = 0
      DO 10 I = 1, N
         IF (WARM .NE. 0) THEN
            IF (.NOT. (ABS(X(I)) .LE. HUGE)) RETURN
         END IF
         IF (I .GT. 1 .AND. (A(I,1) .EQ. 0.0D0 .OR. A(1,I) .EQ. 0.0D0))
     $      FULL = .FALSE.
   10 CONTINUE
      WHOLE(1) = -1
      NBLOCK = 1
      IF (.NOT. FULL) CALL STRONG(N, WHOLE, WHOLE, A, NBLOCK, IWORK,
     $                            IWORK(3*N+2))
      IF (NBLOCK .EQ. 1) THEN
         CALL DTRY(N, A, Q, LO, UP, WARM, TOLS, MAXIT, X, Y, RESID,
     $             ITER, WORK, IWORK, STAGE)
         RETURN
      END IF
      DO 20 I = 1, N
         IF (WARM .EQ. 0) X(I) = 0.0D0
         X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   20 CONTINUE
      STATE(1) = 0
      STATE(2) = MAXIT
      STATE(3) = 0
      STATE(4) = 2
      CALL BLOCKS(N, WHOLE, WHOLE, A, Q, LO, UP, WARM, TOLS, IWORK,
     $            NBLOCK, N, STATE, X, WORK, IWORK(3*N+2))
      ITER = MAXIT - STATE(2)
      IF (STATE(1) .LT. NBLOCK) RETURN
      CALL ACCEPT(N, A, Q, LO, UP, TOLS, X, Y, WORK, RESID, IWORK, INFO)
      IF (INFO .EQ. 0) STAGE = STATE(4)
      RETURN
      END
