
# version 30001

data_optics

loop_
_rlnOpticsGroup #1
_rlnOpticsGroupName #2
_rlnVoltage #3
_rlnSphericalAberration #4
_rlnImagePixelSize #5
_rlnImageSize #6
_rlnImageDimensionality #7
1 opticsGroup1 300.000000 2.700000 12.000000 8 3


# version 30001

data_particles

loop_
_rlnImageName #1
_rlnRandomSubset #2
_rlnOriginXAngst #3
_rlnOriginYAngst #4
_rlnOriginZAngst #5
_rlnOpticsGroup #6
_rlnAngleRot #7
_rlnAngleTilt #8
_rlnAnglePsi #9
particles/000001.mrc 1 0.320616 -3.228477 -2.146711 1 -112.056211 142.681360 78.178210
particles/000002.mrc 2 0.028191 -4.235234 -2.920789 1 139.503814 51.593401 39.218829
particles/000003.mrc 1 -2.537491 5.913442 -4.426705 1 88.442754 106.198166 -138.099375
particles/000004.mrc 2 0.539989 0.415167 -1.059078 1 -109.828376 105.067894 105.193277
particles/000005.mrc 1 1.667216 1.440884 -4.591684 1 -131.966857 73.653941 5.302430
particles/000006.mrc 2 2.411533 0.926472 3.087928 1 -3.401781 15.972009 -86.209035
particles/000007.mrc 1 -4.292624 -3.809427 5.106514 1 -18.839818 60.907224 92.089877
particles/000008.mrc 2 1.787204 -3.107827 -0.535752 1 14.770865 46.083705 -66.935767

