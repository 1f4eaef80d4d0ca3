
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
_rlnAngleRot #6
_rlnAngleTilt #7
_rlnAnglePsi #8
_rlnOpticsGroup #9
particles/000001.mrc 1 0.320616 -3.228477 -2.146711 -47.451774 27.485401 -163.707481 1
particles/000002.mrc 2 0.028191 -4.235234 -2.920789 -11.892128 158.644342 -163.450851 1
particles/000003.mrc 1 -2.537491 5.913442 -4.426705 54.531167 98.394809 59.757477 1
particles/000004.mrc 2 0.539989 0.415167 -1.059078 -91.582099 59.873891 -106.243549 1
particles/000005.mrc 1 1.667216 1.440884 -4.591684 -89.997396 94.119936 153.653187 1
particles/000006.mrc 2 2.411533 0.926472 3.087928 177.806431 135.046196 128.835313 1
particles/000007.mrc 1 -4.292624 -3.809427 5.106514 164.712651 95.430762 -66.781096 1
particles/000008.mrc 2 1.787204 -3.107827 -0.535752 151.238495 116.907884 150.514363 1

