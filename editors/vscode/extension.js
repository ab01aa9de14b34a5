// Starts `plog lsp`, from the PATH, when a PLOG file is opened.

const { LanguageClient } = require("vscode-languageclient/node");

/** @param {import("vscode").ExtensionContext} context */
exports.activate = (context) => {
  const server = { command: "plog", args: ["lsp"] };
  const client = new LanguageClient("plog", "PLOG", server, { documentSelector: [{ language: "plog" }] });
  context.subscriptions.push(client);
  return client.start();
};
