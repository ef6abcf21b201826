"""Times Richardson-Lucy in scikit-image and in a tuned SciPy loop, and prints the seconds as JSON.

Arguments: IMAGE.npy PSF.npy STEPS THREADS. Starting Python and reading the files are not timed.
"""

import ctypes
import json
import sys
import time

import numpy as np
from scipy import fft
from skimage.restoration import richardson_lucy

# The numbers of mallopt's settings, from glibc's malloc.h.
M_TRIM_THRESHOLD = -1
M_MMAP_THRESHOLD = -3
TRIALS = 2


def keep_freed_memory():
    """glibc would hand NumPy's temporary arrays back to the system, and fault them in again."""
    if sys.platform == "linux":
        library = ctypes.CDLL(None)
        if hasattr(library, "mallopt"):
            library.mallopt(M_TRIM_THRESHOLD, 2**30)
            library.mallopt(M_MMAP_THRESHOLD, 2**25)


def tuned_lucy(image, psf, steps, threads):
    """Real single-precision transforms of a fast size, with the transfer function made once."""
    shape = [fft.next_fast_len(n + k - 1, real=True) for n, k in zip(image.shape, psf.shape)]
    frame = tuple(slice(0, n) for n in image.shape)
    centred = np.zeros(shape, np.float32)
    centred[: psf.shape[0], : psf.shape[1]] = psf
    centred = np.roll(centred, [-(k // 2) for k in psf.shape], axis=(0, 1))
    transfer = fft.rfft2(centred)
    adjoint = transfer.conj()

    def convolve(padded, spectrum):
        product = fft.rfft2(padded, workers=threads)
        product *= spectrum
        return fft.irfft2(product, shape, workers=threads, overwrite_x=True)[frame]

    estimate, ratio = np.zeros(shape, np.float32), np.zeros(shape, np.float32)
    estimate[frame] = 0.5
    for _ in range(steps):
        np.divide(image, convolve(estimate, transfer), out=ratio[frame])
        estimate[frame] *= convolve(ratio, adjoint)
    return estimate[frame]


def best_time(work):
    times = []
    for _ in range(TRIALS):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def main():
    image, psf = (np.load(name).astype(np.float32) for name in sys.argv[1:3])
    steps, threads = map(int, sys.argv[3:5])
    keep_freed_memory()
    skimage_seconds, reference = best_time(lambda: richardson_lucy(image, psf, steps, clip=False))
    scipy_seconds, tuned = best_time(lambda: tuned_lucy(image, psf, steps, threads))
    # Both must have done the same job.
    assert np.linalg.norm(tuned - reference) < 1e-2 * np.linalg.norm(reference)
    print(json.dumps({"skimage": skimage_seconds, "scipy": scipy_seconds}))


main()
