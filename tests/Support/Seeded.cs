using CsCheck;

namespace YcActors.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own <c>seed</c> fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (var seed = 0u; seed < count; seed++)
        {
            try
            {
                check(cases.Generate(new PCG(seed, seed), null, out _));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {seed} failed.", failure);
            }
        }
    }
}
