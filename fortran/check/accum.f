      SUBROUTINE ACCUM(N, PTR, COL, VAL, X, HIGH, MID, LOW, LOST)
      INTEGER N, PTR(*), COL(*)
      DOUBLE PRECISION VAL(*), X(*), HIGH(*), MID(*), LOW(*), LOST(*)
C
C     ACCUM adds M*X to a vector that is held as the sum of three, and
C     so has about 48 digits.  Products are split exactly, by Dekker's
C     method, and sums by Knuth's.  It must be compiled with no fused or
C     reordered operations.  A number above 1.0D300 gives NaN.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        X      the vector.
C        HIGH, MID, LOW  the three parts.
C        LOST   a bound on their error so far.
C
C     On return
C        HIGH   the new sum, to working precision.
C        MID, LOW  the rest of it.
C        LOST   the new bound, underflow aside.  It stays 0 for as long
C               as two parts hold the sum exactly.
C
      DOUBLE PRECISION SPLIT, ULP
      PARAMETER (SPLIT = 134217729.0D0, ULP = 2.3D-16)
      INTEGER FIRST, I, J, K, LAST
      LOGICAL FULL
      DOUBLE PRECISION A, A1, B, B1, E, F, G, H, L, M, P, SUM, T, TAIL,
     $                 U, V, W
      EXTERNAL SPAN
C     The error of W, the rounded sum of U and V.
      TAIL(U, V, W) = (U - (W - (W - U))) + (V - (W - U))
C
      FULL = PTR(1) .LT. 0
      DO 20 I = 1, N
         CALL SPAN(N, PTR, I, FIRST, LAST)
         H = HIGH(I)
         M = MID(I)
         L = LOW(I)
         SUM = 0.0D0
         DO 10 K = FIRST + 1, LAST
            J = K - FIRST
            IF (.NOT. FULL) J = COL(K) + 1
            B = X(J)
            IF (B .EQ. 0.0D0) GO TO 10
            A = VAL(K)
            P = A*B
            T = SPLIT*A
            A1 = T - (T - A)
            T = SPLIT*B
            B1 = T - (T - B)
            E = (((A1*B1 - P) + A1*(B - B1)) + (A - A1)*B1)
     $        + (A - A1)*(B - B1)
            T = H + P
            F = TAIL(H, P, T)
            H = T
            P = E + F
            G = TAIL(E, F, P)
            T = M + P
            F = TAIL(M, P, T)
            M = T
            L = L + (F + G)
            SUM = SUM + (ABS(L) + ABS(F + G))
   10    CONTINUE
         T = H + M
         F = TAIL(H, M, T)
         M = F + L
         LOW(I) = TAIL(F, L, M)
         H = T + M
         HIGH(I) = H
         MID(I) = TAIL(T, M, H)
         LOST(I) = LOST(I) + ULP*SUM
   20 CONTINUE
      RETURN
      END
