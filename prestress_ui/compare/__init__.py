"""The methods side by side, as in Fig. 2 of Huang's paper."""
