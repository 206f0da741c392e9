namespace YcActors.Simulation.Traffic;

/// <summary>Random numbers by SplitMix64. <see cref="Random"/> does not promise the same sequence in every version of .NET.</summary>
internal sealed class Chance(long seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong _state = Mix((ulong)seed);

    /// <summary>A stream of its own, so that more draws from one stream change nothing in another.</summary>
    public Chance Split() => new((long)Next());

    /// <summary>At least 0 and below 1.</summary>
    public double Share() => (Next() >> 11) / (double)(1UL << 53);

    public int Between(int least, int most) => least + (int)(Share() * (most - least + 1));

    public double Exponential(double mean) => -mean * Math.Log(1 - Share());

    public double Normal() => Math.Sqrt(Exponential(2)) * double.CosPi(2 * Share());

    /// <summary>A log-normal factor with a mean of 1 and this standard deviation.</summary>
    public double Factor(double spread)
    {
        var variance = Math.Log(1 + (spread * spread));
        return Math.Exp((Math.Sqrt(variance) * Normal()) - (variance / 2));
    }

    private ulong Next() => Mix(_state += GoldenGamma);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
