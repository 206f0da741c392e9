using System.CommandLine;
using System.Text.Json;
using YcActors.App.Cli;
using YcActors.App.Serve;
using YcActors.Formats;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;
using YcActors.Storage.Databases;

namespace YcActors.App.Copy;

internal static class CopyCommand
{
    public static Command Create()
    {
        var command = new Command(
            "copy", "Copies a stopped yard from SQLite into an empty PostgreSQL database, and verifies every row.");
        var (sources, format) = (new SettingSources(ServeSettings.All), Flags.Format());
        sources.AddFlagsTo(command, ServeSettings.Data, DatabaseFlags.Connection);
        command.Add(format);
        command.SetAction((parse, stop) =>
        {
            var values = sources.Read(parse, Environment.GetEnvironmentVariables(), _ => { });
            Print(Copy(values, stop), format.ValueIn(parse), parse.Output);
            return Task.CompletedTask;
        });
        return command.WithExample("yc copy --data yc-data --database postgres://yc@db/yard");
    }

    private static List<(string Table, long Rows)> Copy(SettingValues values, CancellationToken stop)
    {
        var (folder, connection) = (values.Get(ServeSettings.Data), values.Get(DatabaseFlags.Connection));
        try
        {
            // Opening a folder with no database would make an empty one.
            Visits.FileIn(folder);
            using var source = SqliteDatabase.Open(folder);
            using var target = PostgresDatabase.Open(connection);
            return YardCopy.Run(source, target, stop);
        }
        catch (DatabaseException fault)
        {
            throw new BadInputException(fault.Message);
        }
    }

    private static void Print(List<(string Table, long Rows)> copied, OutputFormat format, TextWriter output)
    {
        var table = new ResultTable("table", "rows");
        copied.ForEach(each => table.Add(each.Table, each.Rows));
        if (format == OutputFormat.Json)
        {
            output.WriteLine(JsonSerializer.Serialize(new { verified = true, rows = copied.ToDictionary() }));
        }
        else if (format == OutputFormat.Csv)
        {
            table.WriteCsv(output);
        }
        else
        {
            table.WriteText(output);
            output.WriteLine("Every row was verified. From now on, start yc serve with --database instead of --data.");
        }
    }
}
