using System.Collections;
using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using YcActors.App.Serve;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.Formats;
using YcActors.Scheduling;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.App.Tests.Serve;

public sealed class StartUpTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    private string Terminal => _folder.Write("terminal.json", SharedYard.Terminal(rows: 1));

    [Fact]
    public void A_flag_outranks_a_variable_and_a_variable_outranks_the_file()
    {
        var file = _folder.Write("serve.json", """{"data":"from-file","algorithm":"rbta-random","logFormat":"json"}""");

        var values = Read($"--settings {file} --data from-flag", new Hashtable { ["YC_DATA"] = "from-variable", ["YC_ALGORITHM"] = "rbta-arrival" });

        Assert.Equal(("from-flag", Algorithm.RbtaArrival, true), (values.Get(ServeSettings.Data), values.Get(ServeSettings.Algorithm), values.Get(ServeSettings.JsonLogs)));
    }

    [Theory]
    [InlineData("", "", false)]
    [InlineData("--restored --data folder", "", true)]
    [InlineData("", "true", true)]
    [InlineData("--restored false", "true", false)]
    public void A_switch_needs_no_value(string flags, string variable, bool isOn) =>
        Assert.Equal(isOn, Read(flags, new Hashtable { ["YC_RESTORED"] = variable }).Optional(DatabaseFlags.Restored));

    [Fact]
    public void A_misspelt_key_or_variable_does_not_pass_in_silence()
    {
        var fault = Assert.Throws<BadInputException>(() => Read($"--settings {_folder.Write("serve.json", """{"logLevle":"debug"}""")}", []));
        Assert.Contains("Did you mean \"logLevel\"?", fault.Message);

        Read("", new Hashtable { ["YC_LOG_LEVLE"] = "debug" });
        Assert.EndsWith("Did you mean YC_LOG_LEVEL?", Assert.Single(_warnings));
    }

    [Fact]
    public void The_example_settings_file_is_valid() =>
        Assert.Equal(5080, Read($"--settings {Paths.InRepository("config/serve.json")}", []).Get(ServeSettings.Urls).Single().Port);

    [Fact]
    public async Task A_busy_port_gets_one_line()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        await AssertOneLine($"Cannot listen on {taken.LocalEndpoint}", ["serve", "--terminal", Terminal, "--data", _folder.Root, "--urls", $"http://{taken.LocalEndpoint}"]);
    }

    [Fact]
    public async Task A_locked_data_folder_gets_one_line()
    {
        using var held = SqliteDatabase.Open(_folder.Root);

        await AssertOneLine("is locked by another yc process", ["serve", "--terminal", Terminal, "--data", _folder.Root]);
    }

    [Fact]
    public async Task A_file_that_is_no_database_gets_one_line_and_is_left_as_it_was()
    {
        var file = _folder.Write("yard.db", new string('x', 5000));

        await AssertOneLine("file is not a database", ["serve", "--terminal", Terminal, "--data", _folder.Root]);

        Assert.Equal(new string('x', 5000), File.ReadAllText(file));
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task Logs_carry_the_job_and_the_crane_as_properties()
    {
        using var process = YcProcess.Serve(Terminal, _folder.Root, "--log-format", "json");
        using var client = await process.Connect();

        await client.Send("job.announced", new { jobId = "J1", block = "B1", slot = 5 });

        var log = await Eventually.Until(() => Task.FromResult(process.Log), log => log.Contains("\"JobId\":\"J1\""));
        Assert.Contains("\"CraneId\":\"YC1\"", log);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task AssertOneLine(string expected, string[] arguments)
    {
        using var process = new YcProcess(arguments);
        Assert.Equal(2, await process.ExitCode());
        Assert.Contains(expected, Assert.Single(process.Log.Split('\n')));
    }

    private SettingValues Read(string commandLine, Hashtable environment)
    {
        var (sources, command) = (new SettingSources(ServeSettings.All), new Command("serve"));
        sources.AddFlagsTo(command);
        return sources.Read(command.Parse(commandLine), environment, _warnings.Add);
    }
}
