using System.Text.RegularExpressions;
using k8s;
using k8s.Models;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Harness;
using YcActors.Formats.Terminals;
using YcActors.Server.Hosting;

namespace YcActors.Cluster.Tests.Deploy;

/// <summary>What can be known of the files in deploy/ without the systems that run them.</summary>
public sealed partial class DeployFileTests
{
    [Theory]
    [InlineData("docker-compose.yml")]
    [InlineData("deploy/kubernetes.yaml")]
    [InlineData("deploy/yc.service")]
    public void Every_variable_is_a_setting(string file) => Assert.Subset(
        ServeSettings.All.Select(setting => setting.Variable).Append(App.Feed.FeedCommand.KeyVariable).ToHashSet(),
        Variable().Matches(Read(file)).Select(match => match.Value).ToHashSet());

    [Fact]
    public void The_manifests_fit_the_kubernetes_model_and_each_other()
    {
        var objects = KubernetesYaml.LoadAllFromString(Read("deploy/kubernetes.yaml"), strict: true);
        var set = Assert.Single(objects.OfType<V1StatefulSet>()).Spec;
        var (labels, pod, node) = (set.Template.Metadata.Labels, set.Template.Spec, Assert.Single(set.Template.Spec.Containers));
        var (settings, ports) = (node.Env.ToDictionary(entry => entry.Name, entry => entry.Value), node.Ports.ToDictionary(port => port.Name, port => port.ContainerPort));

        Assert.Equal(("Parallel", 0), (set.PodManagementPolicy, set.UpdateStrategy.RollingUpdate.Partition));
        Assert.Equal(labels, set.Selector.MatchLabels);
        Assert.Equal(labels, Assert.Single(objects.OfType<V1PodDisruptionBudget>()).Spec.Selector.MatchLabels);
        Assert.All(objects.OfType<V1Service>(), service => Assert.Equal(labels, service.Spec.Selector));
        Assert.True(objects.OfType<V1Service>().Single(service => service.Name() == set.ServiceName).Spec.PublishNotReadyAddresses);
        Assert.Equal($"$(POD_NAME).{set.ServiceName}:{ports["cluster"]}", settings["YC_CLUSTER_ADDRESS"]);
        Assert.EndsWith($":{ports["http"]}", settings["YC_URLS"]);
        Assert.Equal(pod.Volumes.Select(volume => volume.Name), node.VolumeMounts.Select(mount => mount.Name));
        Assert.All(settings.Values.Where(value => value?[0] == '/'), path => Assert.Contains(node.VolumeMounts, mount => path.StartsWith($"{mount.MountPath}/", StringComparison.Ordinal)));
        Assert.Equal(("/healthz", "/readyz"), (node.LivenessProbe.HttpGet.Path, node.ReadinessProbe.HttpGet.Path));
        Assert.Contains($"\nUSER {pod.SecurityContext.FsGroup}\n", Read("deploy/Dockerfile"));
    }

    [Fact]
    public void The_dockerfile_copies_files_that_exist()
    {
        var sources = Read("deploy/Dockerfile").Split('\n').Select(line => line.Split(' ')).Where(words => words is ["COPY", not "--from=build", ..]).SelectMany(words => words[1..^1]).ToList();

        Assert.Contains("src", sources);
        Assert.All(sources, source => Assert.True(Path.Exists(Paths.InRepository(source)), source));
    }

    [SkippableFact]
    public async Task Systemd_finds_no_fault_in_the_unit()
    {
        using var folder = new TempFolder();
        var unit = folder.Write("yc.service", Read("deploy/yc.service").Replace("/opt/yc/yc", Path.Combine(AppContext.BaseDirectory, "yc")));

        // A misspelt key is only a warning, on standard error.
        Assert.DoesNotContain("yc.service", await Shell.Run("sh", "-c", $"{Mosquitto.Tool("systemd-analyze")} verify {unit} 2>&1"));
    }

    [SkippableFact]
    [Trait("Runs", "long")]
    public async Task The_manuals_systemd_steps_start_the_example_terminal()
    {
        using var folder = new TempFolder();
        string Here(string text) =>
            text.Replace("/etc/", $"{folder.Root}/").Replace("/var/lib/", $"{folder.Root}/lib/");
        var copy = Assert.Single(Read("docs/deployment.md").Split('\n'), line => line.Split(' ')[0] == "install");
        await Shell.Run(Mosquitto.Tool("sh"), "-c", $"cd \"$0\" && {Here(copy)}", Paths.InRepository(""));
        var variables = Read("deploy/yc.service").Split("\nEnvironment=")[1].Split('\n')[0].Split(' ')
            .ToDictionary(pair => pair.Split('=')[0], pair => Here(pair.Split('=')[1]));

        using var node = new YcProcess(["serve", "--urls", "http://127.0.0.1:0"], variables);

        using var client = await node.Connect();
        Assert.Contains("of Example terminal", node.Log);
    }

    [Fact]
    public void The_manuals_config_map_has_every_file_that_the_example_terminal_needs()
    {
        using var folder = new TempFolder();
        var command = Assert.Single(Read("docs/deployment.md").Split('\n'), line => line.Contains("create configmap"));
        foreach (var file in command.Split(" --from-file=")[1..])
            folder.Write(Path.GetFileName(file), Read(file));

        Assert.Equal(Read("config/roads.geojson"), TerminalSource.Read(folder.PathOf("terminal.json")).Roads);
    }

    private static string Read(string file) => File.ReadAllText(Paths.InRepository(file));

    [GeneratedRegex(@"\bYC_[A-Z_]+(?=[:=,])")]
    private static partial Regex Variable();
}
