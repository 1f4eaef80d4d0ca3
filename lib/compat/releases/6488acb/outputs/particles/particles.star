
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
particles/000001.mrc 1 0.320616 -3.228477 -2.146711 1
particles/000002.mrc 2 0.028191 -4.235234 -2.920789 1
particles/000003.mrc 1 -2.537491 5.913442 -4.426705 1
particles/000004.mrc 2 0.539989 0.415167 -1.059078 1
particles/000005.mrc 1 1.667216 1.440884 -4.591684 1
particles/000006.mrc 2 2.411533 0.926472 3.087928 1
particles/000007.mrc 1 -4.292624 -3.809427 5.106514 1
particles/000008.mrc 2 1.787204 -3.107827 -0.535752 1

