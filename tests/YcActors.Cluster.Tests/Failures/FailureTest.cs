using Xunit.Abstractions;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Failures;

/// <summary>A test with a cluster of its own.</summary>
[Collection(nameof(OneAtATime))]
public abstract class FailureTest(ITestOutputHelper output)
{
    internal static Task<LocalCluster> NewCluster(int nodes = 3)
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("YC_FAILURE_TESTS") == "1", "Failure tests take minutes. Set YC_FAILURE_TESTS=1 to run them.");
        Skip.IfNot(OperatingSystem.IsLinux(), "Failure tests need Linux's signals and loopback addresses.");
        return LocalCluster.Create(nodes);
    }

    /// <summary>Gives a test an empty database and nodes that are not started, and shows their logs with its result.</summary>
    private protected async Task With(Func<LocalCluster, Task> test, int nodes = 3)
    {
        await using var cluster = await NewCluster(nodes);
        try
        {
            await test(cluster);
        }
        finally
        {
            output.WriteLine(cluster.Logs);
        }
    }
}
