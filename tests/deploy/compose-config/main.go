// Prints a Compose file as `docker compose config --format json` would, by the same library.
// Paths stay relative and .env is not read.
package main

import (
	"context"
	"log"
	"os"

	"github.com/compose-spec/compose-go/v2/cli"
)

func main() {
	options := must(cli.NewProjectOptions(os.Args[1:], cli.WithOsEnv, cli.WithResolvedPaths(false)))
	project := must(options.LoadProject(context.Background()))
	must(os.Stdout.Write(must(project.MarshalJSON())))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
