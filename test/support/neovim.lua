-- Does each step of the plan as a user would, and writes what it saw.
local plan = vim.fn.json_decode(vim.env.NOTASCOPE_PLAN)

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then return window end
  end
end

local function place()
  return { file = vim.fn.expand("%:p:."), line = vim.fn.line("."), column = vim.fn.charcol(".") }
end

local function move_to(before, after)
  for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, false)) do
    local start = line:find(before .. after, 1, true)
    if start then return vim.api.nvim_win_set_cursor(0, { number, start - 1 + #before }) end
  end
  error("no line holds " .. before .. after)
end

local actions = {}

function actions.hover()
  vim.lsp.buf.hover()
  wait_for("a hover", function() return floating_window() ~= nil end)
  local text = text_of(vim.api.nvim_win_get_buf(floating_window()))
  vim.api.nvim_win_close(floating_window(), true)
  return text
end

function actions.definition()
  local start = place()
  vim.lsp.buf.definition()
  wait_for("a jump", function() return not vim.deep_equal(place(), start) end)
  local target = place()
  return target.file .. ":" .. target.line .. ":" .. target.column
end

function actions.codeAction(step)
  local before = text_of(0)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(step.title, 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  wait_for("the edit of " .. step.title, function() return text_of(0) ~= before end)
  return text_of(0)
end

local function main()
  vim.o.hidden = true
  local buffer = vim.api.nvim_get_current_buf()
  wait_for("the server", function()
    local _, client = next(vim.lsp.buf_get_clients(buffer))
    return client ~= nil and client.initialized
  end)
  local seen = {}
  for index, step in ipairs(plan.steps) do
    vim.api.nvim_set_current_buf(buffer)
    move_to(step.before, step.after)
    seen[index] = actions[step.action](step)
  end
  io.stdout:write(vim.fn.json_encode(seen))
end

local ok, problem = pcall(main)
if not ok then io.stderr:write(tostring(problem)) end
vim.cmd(ok and "qall!" or "cquit")
