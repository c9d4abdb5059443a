      SUBROUTINE BALANC(NM, N, A, LOW, IGH, SCALE)
      INTEGER NM, N, LOW, IGH
      DOUBLE PRECISION A(NM,*), SCALE(*)
C
C     BALANC applies an exact similarity (Parlett and Reinsch).  It
C     permutes isolated eigenvalues to the ends of the diagonal, then
C     scales by powers of two until each remaining row and its column
C     have about the same norm.
C
C     On entry
C        NM     the leading dimension of A.
C        N      the order of A, at least 1.
C        A      the matrix.
C
C     On return
C        A      the balanced matrix.
C        LOW, IGH  A is upper triangular outside these rows and columns.
C        SCALE  from LOW to IGH the scale factors; elsewhere, the index
C               that was exchanged with this one.
C
      INTEGER I, J, K, NCOL, NROW
      LOGICAL AGAIN
      DOUBLE PRECISION C, F, R, S
      EXTERNAL DSCAL, DSWAP
C
      LOW = 1
      IGH = N
   10 CONTINUE
      DO 30 I = IGH, LOW, -1
         NROW = 0
         NCOL = 0
         DO 20 J = LOW, IGH
            IF (J .NE. I) THEN
               IF (A(I,J) .NE. 0.0D0) NROW = 1
               IF (A(J,I) .NE. 0.0D0) NCOL = 1
               IF (NROW + NCOL .EQ. 2) GO TO 30
            END IF
   20    CONTINUE
         IF (LOW .LT. IGH) THEN
            IF (NROW .EQ. 0) THEN
               K = IGH
               IGH = IGH - 1
            ELSE
               K = LOW
               LOW = LOW + 1
            END IF
            SCALE(K) = DBLE(I)
            IF (K .NE. I) THEN
               CALL DSWAP(N, A(1,I), 1, A(1,K), 1)
               CALL DSWAP(N, A(I,1), NM, A(K,1), NM)
            END IF
            GO TO 10
         END IF
   30 CONTINUE
C
      DO 40 I = LOW, IGH
         SCALE(I) = 1.0D0
   40 CONTINUE
   50 AGAIN = .FALSE.
      DO 80 I = LOW, IGH
         C = 0.0D0
         R = 0.0D0
         DO 60 J = LOW, IGH
            IF (J .NE. I) THEN
               C = C + ABS(A(J,I))
               R = R + ABS(A(I,J))
            END IF
   60    CONTINUE
         IF (C .GT. 0.0D0 .AND. R .GT. 0.0D0) THEN
            S = C + R
            F = 1.0D0
C           The bound on the count keeps F in range on any machine.
            DO 70 K = 1, 60
               IF (C .LT. 0.5D0*R) THEN
                  F = 2.0D0*F
                  C = 2.0D0*C
                  R = 0.5D0*R
               ELSE IF (R .LT. 0.5D0*C) THEN
                  F = 0.5D0*F
                  C = 0.5D0*C
                  R = 2.0D0*R
               ELSE
                  GO TO 75
               END IF
   70       CONTINUE
   75       IF (C + R .LT. 0.95D0*S) THEN
               AGAIN = .TRUE.
               SCALE(I) = SCALE(I)*F
               S = A(I,I)
               A(I,I) = 0.0D0
               CALL DSCAL(N, F, A(1,I), 1)
               CALL DSCAL(N, 1.0D0/F, A(I,1), NM)
               A(I,I) = S
            END IF
         END IF
   80 CONTINUE
      IF (AGAIN) GO TO 50
      RETURN
      END
