"""Block diagrams and fault trees to exact probabilities, cut sets and importance."""
