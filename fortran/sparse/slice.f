      SUBROUTINE SLICE(M, A, X, P, LDP)
      INTEGER M, LDP
      DOUBLE PRECISION A, X(M), P(LDP,*)
C
C     SLICE cuts A*X into strips of 8 elements, for TILE.
C
C     On entry
C        M, A, X  the length of the vector, its factor, and the vector.
C        LDP    the distance from one strip to the next.
C
C     On return
C        P      the strips.  The last is filled up with zeros.
C
      INTEGER I, S
C
CGCC$ NOVECTOR
      DO 20 S = 1, M/8
         DO 10 I = 1, 8
            P(I,S) = A*X(8*S-8+I)
   10    CONTINUE
   20 CONTINUE
      IF (MOD(M, 8) .EQ. 0) RETURN
      S = M/8 + 1
      DO 30 I = 1, 8
         P(I,S) = 0.0D0
   30 CONTINUE
CGCC$ NOVECTOR
      DO 40 I = 1, MOD(M, 8)
         P(I,S) = A*X(8*S-8+I)
   40 CONTINUE
      RETURN
      END
