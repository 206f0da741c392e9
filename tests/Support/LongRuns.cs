namespace YcActors.Tests;

/// <summary>
/// Keeps an everyday <c>dotnet test</c> short. It leaves out the tests whose trait <c>Runs</c> is <c>long</c>, and
/// tries fewer random cases. <c>YC_LONG_TESTS=1</c>, which CI sets, runs everything.
/// </summary>
internal static class LongRuns
{
    public const string Variable = "YC_LONG_TESTS";

    public static readonly bool AreWanted = Environment.GetEnvironmentVariable(Variable) == "1";

    /// <summary>How many of so many random cases to try.</summary>
    public static int Sample(int cases) => AreWanted ? cases : (cases + 9) / 10;
}
