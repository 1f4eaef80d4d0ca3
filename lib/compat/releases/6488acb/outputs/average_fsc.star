
data_fsc

loop_
_rlnSpectralIndex #1
_rlnResolution #2
_rlnAngstromResolution #3
_rlnFourierShellCorrelationUnmaskedMaps #4
0 0.000000 999.000000 1.000000
1 0.010417 96.000000 0.999352
2 0.020833 48.000000 0.997350
3 0.031250 32.000000 0.993643
4 0.041667 24.000000 0.914723

