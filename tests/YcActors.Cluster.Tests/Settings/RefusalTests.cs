using System.Net;
using System.Net.Sockets;
using YcActors.App.Serve;
using YcActors.App.Tests.Cli;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Settings;

/// <summary>Settings that must stop the start with one line. None of these gets as far as another machine.</summary>
public sealed class RefusalTests
{
    private const string Database = "--database Host=127.0.0.1;Port=1;Username=yc;Password=hush-hush";

    [Theory]
    [InlineData("--cluster-address 127.0.0.1:4053", "cannot run on SQLite")]
    [InlineData("--seed-nodes 127.0.0.1:4053", "cannot run on SQLite")]
    [InlineData($"{Database} --seed-nodes 127.0.0.1:4053", "--cluster-address is missing")]
    [InlineData($"{Database} --cluster-address 127.0.0.1", "--cluster-address: ")]
    [InlineData($"{Database} --cluster-address 127.0.0.1:4053 --seed-nodes 127.0.0.1:4053,", "--seed-nodes: ")]
    [InlineData($"{Database} --cluster-address 0.0.0.0:4053", "No node can be reached at 0.0.0.0:4053")]
    [InlineData($"{Database} --cluster-address node.invalid:4053 --cluster-listen 127.0.0.1:4053", "node.invalid is not loopback, and without mutual TLS")]
    [InlineData($"{Database} --cluster-address 127.0.0.1:4053 --cluster-listen 0.0.0.0:4053", "0.0.0.0 is not loopback, and without mutual TLS")]
    [InlineData($"{Database} --cluster-address 127.0.0.1:4053 --cluster-key node.key", "--cluster-certificate is missing")]
    [InlineData(Database, "The database yc at 127.0.0.1:1 cannot be used: Connection refused")]
    [InlineData("--database postgres://yc:hush-hush@127.0.0.1:1/yard?sslmode=verify-full", "The database yard at 127.0.0.1:1 cannot be used")]
    [InlineData("--database Host=127.0.0.1;Password=a;hush-hush=b", "connection cannot be read")]
    [InlineData("--database postgres://yc:hush-hush@[::1", "connection cannot be read")]
    [InlineData("--database yard.db", "connection cannot be read")]
    public async Task The_line_names_the_cause_and_no_secret(string flags, string cause)
    {
        var line = await Refusal(flags.Split(' '));

        Assert.Contains(cause, line);
        Assert.DoesNotContain("hush", line);
    }

    [Fact]
    public async Task A_cluster_port_in_use_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        Assert.StartsWith($"Cannot listen for other nodes on {taken.LocalEndpoint}", await Refusal([.. Database.Split(' '), "--cluster-address", $"{taken.LocalEndpoint}"]));
    }

    [SkippableFact]
    public async Task A_certificate_from_another_authority_is_refused_by_its_own_node()
    {
        using var folder = new TempFolder();
        var (ours, theirs) = (await NodeCertificates.Make(folder.PathOf("ours")), await NodeCertificates.Make(folder.PathOf("theirs")));

        var line = await Refusal([.. Database.Split(' '), "--cluster-address", $"127.0.0.1:{Mosquitto.FreePort()}", .. (ours with { Authority = theirs.Authority }).Flags]);

        Assert.Contains("so other nodes would refuse it", line);
    }

    internal static async Task<string> Refusal(params string[] flags)
    {
        var run = await CommandRun.Of(ServeCommand.Create(), ["--terminal", Paths.InRepository("config/terminal.json"), "--urls", "http://127.0.0.1:0", "--log-level", "error", .. flags]);
        Assert.Equal(2, run.ExitCode);
        return Assert.Single(run.Error.TrimEnd().Split('\n'), line => !line.StartsWith("YC_", StringComparison.Ordinal));
    }
}
