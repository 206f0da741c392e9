namespace YcActors.Scheduling.Rbta;

/// <summary>How a state came about: which state of the layer before, and which job. Packed, as the beam keeps millions.</summary>
internal readonly struct Step(int parent, int job)
{
    // Enough for Solver.MaxJobs, and leaves room for the widest beam.
    private const int JobBits = 13;

    private readonly uint _bits = (uint)parent << JobBits | (uint)job;

    public int Parent => (int)(_bits >> JobBits);

    public int Job => (int)(_bits & (1 << JobBits) - 1);
}
